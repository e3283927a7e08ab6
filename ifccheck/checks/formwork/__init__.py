"""Wall formwork: the pressure of fresh concrete, and the parts that take it."""
