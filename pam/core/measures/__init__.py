"""What is told of a clustering: silhouettes and cluster statistics."""
