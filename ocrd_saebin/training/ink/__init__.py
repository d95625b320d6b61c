"""What binarizers learn from: task, samples, damage, weak labels and losses."""
