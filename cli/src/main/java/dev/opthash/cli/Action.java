package dev.opthash.cli;

/** A command whose arguments have been parsed. */
interface Action {
  void run(Console console);
}
