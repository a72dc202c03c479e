package unravel.api.message;

import java.io.Serializable;

/** Something that a user can ask for, and that each front end calls by another name. */
public sealed interface Term extends Serializable permits Setting, Task, Term.Assigned {
    /** A setting with a value. That of a choice among constants is the constant's name in lower case. */
    record Assigned(Setting setting, String value) implements Term {}
}
