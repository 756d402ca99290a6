package dev.hyperbern.bench;

import dev.hyperbern.Hyperbern;
import dev.hyperbern.curve.ImplicitCurve;
import dev.hyperbern.curve.PlaneCurve;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.State;

/** Exact implicitization, from the curve's text. */
@State(Scope.Benchmark)
public class CurveBenchmark {
    /** The expressions for x and y, with a semicolon between them. */
    @Param("(1-t^2)/(1+t^2);2*t/(1+t^2)")
    public String curve = "";

    @Benchmark
    public ImplicitCurve implicitize() {
        int semicolon = curve.indexOf(';');
        return Hyperbern.create()
                .implicitize(PlaneCurve.parse(curve.substring(0, semicolon), curve.substring(semicolon + 1)));
    }
}
