print(
    "aBc1".upper(), "aBc1".lower(), "straße é".upper(), "ΟΔΟΣ Σ ΣΑ".lower(), b"a\xe9".upper(), bytearray(b"A").lower()
)
# expect: ABC1 abc1 STRASSE É οδος σ σα b'A\xe9' bytearray(b'a')
print("élan vITAL o'neil".title(), "éLAN Vital".capitalize(), "aÉ".swapcase(), "Straße".casefold(), "ǆa ßa".title())
# expect: Élan Vital O'Neil Élan vital Aé strasse ǅa Ssa


def classes(text):
    names = "alpha alnum digit decimal numeric space lower upper title ascii printable identifier".split()
    return " ".join(name for name in names if getattr(text, "is" + name, bool)())


print(classes(""))  # expect: ascii printable
print(classes("abc"))  # expect: alpha alnum lower ascii printable identifier
print(classes("É"))  # expect: alpha alnum upper title printable identifier
print(classes("Ab Cd"))  # expect: title ascii printable
print(classes("a1_"))  # expect: lower ascii printable identifier
print(classes("12"))  # expect: alnum digit decimal numeric ascii printable
print(classes("٣"))  # expect: alnum digit decimal numeric printable
print(classes("²"))  # expect: alnum digit numeric printable
print(classes("½"))  # expect: alnum numeric printable
print(classes("漢"))  # expect: alpha alnum printable identifier
print(classes("\t\u2003"))  # expect: space
print(classes(b"AB1"))  # expect: alnum upper ascii
print(classes(b"a\xe9"))  # expect: lower
