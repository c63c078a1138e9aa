"""Random programs, in every mode, against the reference model."""

import languages
from generator import generate
from model import outcome_of

FUZZER = languages.Fuzzer(".ys", generate, outcome_of)
Compiled = languages.random_class(FUZZER, [1, 2, 3])
Interpreted = languages.random_class(FUZZER, range(4, 30), modes=["--interpret"])

if __name__ == "__main__":
    FUZZER.main()
