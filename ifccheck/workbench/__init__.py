"""The program in a browser: a local server, the process that holds the model, and the page."""
