"""Joins the models of several files into one building."""
