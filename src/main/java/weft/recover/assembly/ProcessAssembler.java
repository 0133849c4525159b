package weft.recover.assembly;

import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import weft.recover.Listing;

/** µCRL and mCRL2, where a model ends with the listing of its initial process. The last takes those after that too. */
public final class ProcessAssembler extends FileAssembler {
    private static final Pattern INITIAL = Pattern.compile("(?m)^(?:[^%\\n]*[\\s;])?init(?:\\s|$)");
    private static final String SIGNS =
            "=|:.*->|->.*[.(]|;\\h*+$|^\\h*+(?:%|(?:sort|func|cons|map|var|glob|rew|eqn|act|comm|proc|init)\\b)";
    private static final String MODAL_FORMULA =
            "\\A\\s*+(?:%.*+\\s*+){0,200}+(?:\\[|<(?![|<>])|(?:mu|nu|forall|exists)\\h++\\w)";

    private static final String UNMISSED = "(?:comm|rew|eqn)\\h.*=.*";

    /** Takes a regular expression for the names that documents have for the language. */
    public ProcessAssembler(String tags) {
        super(tags, SIGNS, MODAL_FORMULA, UNMISSED, "%.*?\\b(\\w++)\\.mcrl2?\\b");
    }

    @Override
    boolean hasHeader(Listing listing) {
        return false;
    }

    @Override
    public boolean isAlsoIn(String prose, List<Listing> listings) {
        return false;
    }

    @Override
    List<List<Listing>> files(List<Listing> code) {
        int[] ends = IntStream.range(0, code.size())
                .filter(i -> INITIAL.matcher(code.get(i).text()).find())
                .toArray();
        IntStream starts = IntStream.range(0, Math.max(1, ends.length)).map(i -> i == 0 ? 0 : ends[i - 1] + 1);
        return runs(code, starts.toArray());
    }
}
