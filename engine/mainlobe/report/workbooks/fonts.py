"""Have openpyxl write the parts of a font in the order that Microsoft's own validator asks for."""

ORDER = "b i strike condense extend outline shadow u vertAlign sz color name family charset scheme"


def write_in_order() -> None:
    from openpyxl.cell.text import InlineFont
    from openpyxl.styles import Font

    Font.__elements__ = tuple(ORDER.split())
    InlineFont.__elements__ = tuple(ORDER.replace("name", "rFont").split())
