package dev.hyperbern.search;

import java.util.Map;
import org.apache.commons.numbers.fraction.BigFraction;

/** A point that fails a problem's constraints by so little that rounded data are the likely cause. */
public interface NearMiss {
    /** {@return the point, which lies in the box} */
    Map<String, BigFraction> point();

    /** {@return at least the most by which the two sides of any constraint are out there} */
    double miss();
}
