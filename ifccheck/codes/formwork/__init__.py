"""Fresh concrete pressure to DIN 18218, and the members of the formwork that takes it."""
