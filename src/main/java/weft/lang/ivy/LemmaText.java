package weft.lang.ivy;

import weft.lang.ivy.outline.NameNode;
import weft.lang.ivy.outline.Version;
import weft.logic.Term;

/** Writes an invariant as one line that can be added at the end of a model. */
final class LemmaText {
    private LemmaText() {}

    /** @param owner the object that it is to be in, which the line opens again */
    static String of(Term formula, NameNode owner, Version version) {
        boolean isOld = version.isBefore(Version.V1_7);
        String text = (isOld ? "conjecture " : "invariant ") + FormulaText.of(formula);
        if (owner.parent != null && !isOld) {
            // It may speak of the implementation, and other isolates have done without it.
            text = "private { " + text + " }";
        }
        for (NameNode object = owner; object.parent != null; object = object.parent) {
            text = "object " + object.name.substring(object.parent.parent == null ? 0 : object.parent.name.length() + 1)
                    + " = { ... " + text + " }";
        }
        return text;
    }
}
