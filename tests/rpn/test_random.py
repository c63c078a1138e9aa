"""Random programs agree with the reference model in every mode. scripts/fuzz-rpn runs more."""

import generator
import languages
import model

FUZZER = languages.Fuzzer(".rpn", generator.generate, model.run)

Compiled = languages.random_class(FUZZER, range(5))
Interpreted = languages.random_class(FUZZER, range(5, 100), modes=["--interpret"])

if __name__ == "__main__":
    FUZZER.main()
