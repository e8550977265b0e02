"""Show why one station or point has its verdict."""
