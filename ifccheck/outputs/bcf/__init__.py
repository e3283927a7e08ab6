"""Issues in the BIM Collaboration Format, and the loop from one round to the next."""
