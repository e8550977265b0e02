"""The marks by which Mainlobe knows its own files again."""

# A folder that holds this file is a project.
PROJECT_FILE = "mainlobe.yaml"
# This stands among the keywords of every workbook and document of results. Office programs keep a
# file's keywords when they save it.
KEYWORD = "mainlobe-results"
