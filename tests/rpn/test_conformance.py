"""The cases in conformance/, in every mode, and as an executable that runs in an empty folder."""

from pathlib import Path

import harness
import languages

globals().update(languages.conformance_classes(Path(__file__).parent / "conformance", ".rpn",
                                               modes=(*harness.MODES, "built")))
