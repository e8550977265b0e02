"""The colours of the verdicts."""

# These are for dots and shapes on a drawing.
VERDICT_COLOURS = {
    "FAIL": "#C0392B",
    "INCOMPLETE": "#7B4FA3",
    "MEASURE": "#C98A00",
    "EXEMPT": "#1F7FA8",
    "PASS": "#2E7D32",
}
# These are for a table cell: its text, and then its background.
COLOURS = {
    "FAIL": ("#9C0006", "#FFC7CE"),
    "INCOMPLETE": ("#4B2D73", "#E1D5F0"),
    "MEASURE": ("#7F6000", "#FFEB9C"),
    "EXEMPT": ("#1F4E79", "#DDEBF7"),
    "PASS": ("#006100", "#C6EFCE"),
}
# These are for the edges of the exclusion zones, by whose limit is exceeded.
ZONE_COLOURS = {"public": "#C2410C", "workers": "#5B21B6"}
