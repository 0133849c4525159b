package weft.cluster;

import java.io.Serializable;
import weft.next.TransitionSystem;

/** All that another process needs to load the same transition system. */
public interface Blueprint extends Serializable {
    TransitionSystem build();
}
