package unravel.cli.terminal;

/** The forms that a result can take on standard output. */
public enum Format {
    TABLE,
    CSV,
    JSON
}
