package dev.hyperbern.basis.internal;

import static org.assertj.core.api.Assertions.assertThat;

import dev.hyperbern.number.internal.Wide;
import java.math.BigDecimal;
import java.math.BigInteger;
import java.util.Random;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

/** A conversion keeps far more bits than it shows, so a radius that is too small can be seen only here. */
class BallTest {
    private static BigDecimal power(int exponent) {
        return exponent < 0 ? new BigDecimal("0.5").pow(-exponent) : BigDecimal.TWO.pow(exponent);
    }

    private static BigDecimal centre(Ball ball) {
        return new BigDecimal(ball.centre()).multiply(power(ball.exponent()));
    }

    private static BigDecimal radius(Ball ball) {
        return new BigDecimal(ball.radius()).multiply(power(ball.exponent()));
    }

    /** Short or long, of either sign, and often a power of two or zero. */
    private static BigInteger integer(Random random) {
        int bits = random.nextInt(random.nextBoolean() ? 4 : 200);
        BigInteger size = random.nextInt(4) == 0 ? BigInteger.ONE.shiftLeft(bits) : new BigInteger(bits, random);
        return random.nextBoolean() ? size : size.negate();
    }

    private static Ball ball(Random random) {
        return random.nextInt(8) == 0
                ? Ball.ZERO
                : new Ball(integer(random), random.nextInt(-150, 50), random.nextDouble(1, 1 << 25));
    }

    @Test
    void aCombinationHoldsItsExtremesAndLittleMore() {
        Random random = new Random(1);
        for (int trial = 0; trial < 1000; trial++) {
            int count = random.nextInt(1, 5);
            Ball[] balls = Stream.generate(() -> ball(random)).limit(count).toArray(Ball[]::new);
            BigInteger[] weights =
                    Stream.generate(() -> integer(random)).limit(count).toArray(BigInteger[]::new);
            BigInteger divisor = integer(random).abs().max(BigInteger.ONE);
            BigDecimal middle = BigDecimal.ZERO;
            BigDecimal reach = BigDecimal.ZERO;
            for (int k = 0; k < count; k++) {
                middle = middle.add(centre(balls[k]).multiply(new BigDecimal(weights[k])));
                reach = reach.add(radius(balls[k]).multiply(new BigDecimal(weights[k].abs())));
            }

            Ball found = Ball.combine(weights, divisor, balls);
            BigDecimal shift = centre(found).multiply(new BigDecimal(divisor)).subtract(middle);
            assertThat(radius(found).multiply(new BigDecimal(divisor)))
                    .isBetween(reach.add(shift.abs()), reach.multiply(new BigDecimal("1.00001")));
            assertThat(found.isZero()).isEqualTo(reach.signum() == 0);
        }
    }

    @Test
    void anIntegerIsHeldToTheGivenPrecision() {
        Ball ball = Ball.of(BigInteger.valueOf(-7), 100);
        assertThat(centre(ball)).isEqualByComparingTo("-7");
        assertThat(radius(ball)).isEqualByComparingTo(power(-100));
    }

    @Test
    void theExponentsAreJustAboveTheRadiusAndJustBelowTheCentre() {
        Random random = new Random(2);
        Stream.generate(() -> ball(random))
                .filter(ball -> ball.centre().signum() != 0)
                .limit(200)
                .forEach(ball -> {
                    assertThat(radius(ball))
                            .isLessThan(power(ball.radiusExponent()))
                            .isGreaterThanOrEqualTo(power(ball.radiusExponent() - 1));
                    assertThat(centre(ball).abs())
                            .isBetween(power(ball.sizeExponent()), power(ball.sizeExponent() + 1));
                });
    }

    @Test
    void onlyABallThatHoldsZeroIsRoundedToZero() {
        for (int sign : new int[] {1, -1}) {
            assertThat(new Ball(BigInteger.valueOf(5 * sign), 3, 5).toWide()).isEqualTo(Wide.of(0.0));
            assertThat(new Ball(BigInteger.valueOf(6 * sign), 3, 5).toWide())
                    .isEqualTo(Wide.of(BigInteger.valueOf(48 * sign)));
        }
        BigInteger large = BigInteger.TEN.pow(30);
        assertThat(new Ball(large.shiftLeft(70), -70, 5).toWide()).isEqualTo(Wide.of(large));
    }
}
