#include "app/documents/templates.h"

namespace trackside::app {
namespace {

constexpr std::string_view kNewBank =
    R"(; F5 plays the track under the cursor.
; F9 sets a breakpoint, and F7 rebuilds as it plays.
version 1

; A built-in instrument. Samples and more go
; in an .ini file with this file's name.
list [Instruments] 1=Bell,bell

NOTE_MS equ 220

track Chime 1
    load    patch, Bell
    load    semitone, 72        ; 60 is middle C
    call    strike
    load    semitone, 76
    call    strike
    load    semitone, 79
    call    strike
    wait_samp
    end

; Plays one note, and waits for its length.
strike:
    load    v1, NOTE_MS
    note_on v1
    wait    v1
    return
)";

constexpr std::string_view kNewTune = R"(; F5 plays it. Edits are heard as it plays.
instrument LEAD TRIANGLE adsr:0 gain:0.7
instrument BASS SINE adsr:1 gain:0.8
instrument DRUM &KICKDRUM gain:0.5

adsr 0 [LIN 8] [EXP 90] [55] [LIN 60]
adsr 1 [LIN 8] [EXP 200] [60] [LIN 120]

NUM_VOICES 3
TIME_STEP_MS 200

; A cell is: pitch, length in ms, instrument.
LABEL top
TAB | C5 190 LEAD | C3 780 BASS | A2 150 DRUM |
TAB | E5 190 LEAD | -           | -           |
TAB | G5 190 LEAD | -           | -           |
TAB | E5 190 LEAD | -           | -           |
TAB | F5 190 LEAD | G2 780 BASS | A2 150 DRUM |
TAB | D5 190 LEAD | -           | -           |
TAB | B4 390 LEAD | -           | -           |
TAB | -           | -           | -           |
GOTO_TIMES top 1
TAB | C5 780 LEAD | C3 780 BASS | A2 150 DRUM |
END
)";

}  // namespace

std::string_view templateFor(std::string_view extension) {
    return extension == ".ct" ? kNewTune : kNewBank;
}

}  // namespace trackside::app
