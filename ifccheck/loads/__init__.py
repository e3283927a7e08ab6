"""Area loads, slab reactions by tributary areas and as a plate, the takedown, and the loads on each pier."""
