"""The bundled models: for each, the weights, a card and the recipe that trains it."""
