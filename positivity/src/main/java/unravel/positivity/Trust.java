package unravel.positivity;

import java.util.ArrayList;
import java.util.List;
import unravel.api.analysis.Findings.Existence;

/** Weighs the ways in which an equation is not physical. What matters is a warning, and the rest is a note. */
final class Trust {
    private final Evidence found;
    private final List<String> warnings;
    private final List<String> notes = new ArrayList<>();

    /** Whether the model's own results are spoilt. */
    private boolean spoilt;

    Trust(Evidence found) {
        this.found = found;
        this.warnings = new ArrayList<>(found.doubts);
        if (found.ofState != null) {
            weighState(found.ofState);
        } else if (found.ofMap != null) {
            weighMap(found.ofMap);
        }
    }

    /** With that of condition 1, which concerns some strategies and not the equation. */
    List<String> warnings() {
        List<String> all = new ArrayList<>(warnings);
        if (found.orthonormalBasis.failed() && found.existence != Existence.IMPOSSIBLE && !found.fromBaths) {
            all.add("the positivity domain holds no orthonormal basis" + found.orthonormalBasis.when()
                    + " (condition 1 fails). That rules out only the unravelings that jump to a whole basis");
        }
        return List.copyOf(all);
    }

    List<String> notes() {
        return List.copyOf(notes);
    }

    /** The answer to "can I trust this equation?", and then its reasons. */
    String answer() {
        List<String> sentences = new ArrayList<>(List.of(verdict()));
        List<String> remarks = new ArrayList<>(warnings);
        remarks.addAll(notes);
        for (String remark : remarks) {
            sentences.add(
                    Character.toUpperCase(remark.charAt(0)) + remark.substring(1) + (remark.endsWith(".") ? "" : "."));
        }
        return String.join(" ", sentences);
    }

    private String verdict() {
        if (spoilt) {
            return "No.";
        }
        if (!warnings.isEmpty()) {
            return "Only with care.";
        }
        if (found.ofState != null) {
            return "Yes, but for a small fault.";
        }
        if (found.completelyPositive.held()) {
            return "Yes. Its map is completely positive, so every density matrix stays positive.";
        }
        if (found.positive.held()) {
            return "Yes. Every density matrix stays positive.";
        }
        return found.staysAState.held()
                ? "Yes, from this initial state: the density matrix stays positive."
                : "That is not known: the density matrix could not be followed to the end, and did not turn negative before.";
    }

    private void weighState(Negativity state) {
        spoilt = state.matters();
        if (spoilt) {
            warnings.add("the master equation leaves the set of states" + found.staysAState.when()
                    + ": the density matrix " + state.describe()
                    + ". With such a negative eigenvalue it is not positive, and results are not physical");
        } else {
            notes.add("the density matrix " + state.describe() + ". That is too small to matter in most results");
        }
    }

    /** No Redfield equation is completely positive, so there it is the model's own state that tells. */
    private void weighMap(Negativity map) {
        String size = (found.ofMapIsOfStates ? "the worst density matrix " : "its Choi state ") + map.describe();
        String own = found.staysAState.held() ? ". From this model's initial state it does not" : "";
        if (!map.isLarge() || (found.fromBaths && found.staysAState.held())) {
            notes.add("the map is not " + (found.positive.failed() ? "" : "completely ") + "positive: " + size
                    + (found.staysAState.held() ? ". This model's own density matrix stays positive" : ""));
        } else if (found.positive.failed()) {
            warnings.add("the master equation leaves the set of states" + found.positive.when()
                    + " from some initial states, because its map is not positive" + own + ". "
                    + Character.toUpperCase(size.charAt(0)) + size.substring(1));
        } else {
            warnings.add("the map stops being completely positive" + found.completelyPositive.when()
                    + ", so it cannot describe a system that starts uncorrelated with its environment: " + size);
        }
    }
}
