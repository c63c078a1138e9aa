"""Random programs agree with the reference model in every mode. scripts/fuzz-tsrp runs more."""

import generator
import languages
import model

FUZZER = languages.Fuzzer(".tsrp", generator.generate, model.outcome)

Compiled = languages.random_class(FUZZER, range(4))
Interpreted = languages.random_class(FUZZER, range(4, 50), modes=["--interpret"])

if __name__ == "__main__":
    FUZZER.main()
