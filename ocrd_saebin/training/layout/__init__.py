"""What segmenters learn from: tasks and samples."""
