"""The bundled models: a folder for each task, with the weights and their card."""
