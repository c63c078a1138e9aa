#pragma once

#include "frontend/source/phrasebook.h"

extern const Phrasebook turtlepost_phrasebook;
