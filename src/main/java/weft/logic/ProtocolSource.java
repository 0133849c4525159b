package weft.logic;

import java.util.List;
import java.util.Optional;
import weft.source.Problem;
import weft.source.Source;

/** A model that a front end has read, as the jobs on protocols need it. */
public interface ProtocolSource {

    /** What there is to prove. Between them they check every claim that they assume, unless it is trusted. */
    List<Protocol> isolates();

    /** The model as it runs. */
    Protocol whole();

    /** Whether a lemma can name the symbol. */
    boolean isWritable(FunctionSymbol symbol);

    /** A line that gives an isolate a further invariant, if it is added at the end of the model. */
    String declaration(Protocol isolate, Term lemma);

    /** The model with such lines. */
    ProtocolSource followedBy(List<String> declarations);

    /** The claims that those isolates neither check nor assume. */
    List<Claim> unchecked();

    /** The names of the isolates that are taken on trust. */
    List<String> trusted();

    /** A warning for each goal that the proofs of those isolates drop. With any, nothing is proved. */
    List<Problem> omissions();

    /** Remarks for every job. For a strict one, what the language's own tool refuses is an error. */
    List<Problem> remarks(boolean isStrict);

    /** Likewise, for the calls and exports that it refuses although the isolates check all that a run can meet. */
    List<Problem> uncovered(boolean isStrict);

    List<Problem> searchWarnings();

    List<Problem> proofWarnings();

    /** The type that a user means by a name. */
    Optional<Type> type(String name);

    /** An expression over the state. The free variables of a formula are universally quantified. */
    Term expression(Source source);
}
