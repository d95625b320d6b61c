"""The command `ocrd-saebin`: a module for each subcommand, which parses and prints."""
