"""Each case is NAME.tsrp with NAME.out, and perhaps NAME.in and the failing line in NAME.err."""

from pathlib import Path

import languages

globals().update(languages.conformance_classes(Path(__file__).parent / "conformance", ".tsrp"))
