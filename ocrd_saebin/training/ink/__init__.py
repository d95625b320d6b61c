"""What binarizers learn from: task, samples, augmentations, weak labels and losses."""
