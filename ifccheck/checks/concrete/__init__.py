"""Plain, reinforced and double walls to DIN EN 1992-1-1/NA or DIN 1045-1."""
