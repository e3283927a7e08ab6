"""DIN EN 1992-1-1/NA and DIN 1045-1 for a metre of wall: m, kN/m, kNm/m, N/mm² and cm²/m."""
