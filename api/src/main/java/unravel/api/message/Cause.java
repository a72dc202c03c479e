package unravel.api.message;

/** The causes of refusals that a program tells apart. */
public enum Cause {
    /** A jump rate is negative, and the policy has no answer to that. */
    NEGATIVE_RATE,
    /** The trajectories visit more states than can be counted. */
    NOT_FINITE,
    /** An integration cannot get past some time. */
    SINGULAR,
    /** A plugin threw what it should not. */
    PLUGIN_FAULT,
    /** The user's text is wrong, and the message begins with the place. */
    AT_PLACE,
    OTHER
}
