/* How the program ends when it is interrupted or runs out of memory: with one line, and no file half written. */
#pragma once

/* Call it first, before there is a second thread. */
void faults_prepare(void);
