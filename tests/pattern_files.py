"""Made-up antenna patterns in the formats besides MSI."""

import zipfile

ANGLES = range(-179, 181)


def gains(width, peak, cap):
    return [-min(12 * (((angle - peak + 180) % 360 - 180) / width) ** 2, cap) for angle in ANGLES]


def save_nsma(path, tilt, peak):
    """Save a made-up pattern that states a downtilt, and whose vertical cut peaks at an angle."""
    lines = [
        "REVNUM:,NSMA WG16.99.050",
        "MODNUM:,made-up",
        "GUNITS:,DBD/DBR",
        "MDGAIN:,15",
        f"ELTILT:,{tilt},0.5",
        "PATFRE:,1800",
    ]
    cuts = [
        ("H", "V/V", gains(65, 0, 30)),
        ("H", "V/H", [0] * 360),
        ("V", "V/V", gains(7, peak, 20)),
    ]
    for plane, polarisation, values in cuts:
        lines += [f"PATCUT:,{plane}", f"POLARI:,{polarisation}", "NUPOIN:,360", "FSTLST:,-179,180"]
        lines += [f"{angle},{value:.3f}," for angle, value in zip(ANGLES, values, strict=True)]
    path.write_text("\n".join([*lines, "ENDFIL:,EOF"]))
    return path


def save_pafx(path):
    """Save a made-up model with three patterns."""

    def cut(plane, values):
        angles = "<StartAngle>-179</StartAngle><EndAngle>180</EndAngle><Step>1</Step>"
        listed = f"<Gains>{';'.join(map(str, values))}</Gains>"
        return (
            f"<{plane}Patterns><{plane}Pattern>{angles}{listed}</{plane}Pattern></{plane}Patterns>"
        )

    entries = []
    with zipfile.ZipFile(path, "w") as archive:
        for mhz, tilt, gain in ((900, 6, 14), (2600, 2, 18), (2600, 6, 17.5)):
            facts = {
                "MeasurementFrequencyMHz": mhz,
                "ElectricalTiltDegrees": tilt,
                "BoresightGain": gain,
            }
            facts |= {"BoresightGainUnit": "dBi", "AntennaPatternsEntryName": f"{mhz}-{tilt}.pap"}
            entries.append(
                "<Pattern>" + "".join(f"<{k}>{v}</{k}>" for k, v in facts.items()) + "</Pattern>"
            )
            cuts = cut("Horizontal", gains(65, 0, 30)) + cut("Vertical", gains(6, tilt, 20))
            archive.writestr(f"{mhz}-{tilt}.pap", f"<P>{cuts}</P>")
        archive.writestr(
            "antenna.paf", f"<AntennaModel><Patterns>{''.join(entries)}</Patterns></AntennaModel>"
        )
    return path


def save_atoll(path, models=1):
    cuts = [
        " ".join(f"{angle % 360} {-value:.1f}" for angle, value in zip(ANGLES, own, strict=True))
        for own in (gains(65, 0, 30), gains(7, 4, 20))
    ]
    lines = (f"M{n}\t17\t2 0 0 360 {cuts[0]} 1 0 360 {cuts[1]} 0\n" for n in range(models))
    path.write_text("Name\tGain (dBi)\tPattern\n" + "".join(lines))
    return path
