"""The pages that the recipe of the segmenter adds to the real ones, for what those hardly show."""
