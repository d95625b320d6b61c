"""Made-up pages with their PAGE files. They show the segmenter what its real pages hardly do."""
