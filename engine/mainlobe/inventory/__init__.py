"""Users' files in; typed tables of stations and points, and their problems, out."""
