package io.telegrapher.math;

import java.io.Serializable;

/** A complex number. Phasors turn counter-clockwise, so an inductive impedance has positive im. */
public record Complex(double re, double im) implements Serializable {
  public static final Complex ZERO = new Complex(0, 0);
  public static final Complex ONE = new Complex(1, 0);
  public static final Complex J = new Complex(0, 1);

  public static Complex real(double value) {
    return new Complex(value, 0);
  }

  public static Complex polar(double magnitude, double radians) {
    return new Complex(magnitude * Math.cos(radians), magnitude * Math.sin(radians));
  }

  public static Complex polarDegrees(double magnitude, double degrees) {
    return polar(magnitude, Math.toRadians(degrees));
  }

  public Complex plus(Complex other) {
    return new Complex(re + other.re, im + other.im);
  }

  public Complex minus(Complex other) {
    return new Complex(re - other.re, im - other.im);
  }

  public Complex times(Complex other) {
    return new Complex(re * other.re - im * other.im, re * other.im + im * other.re);
  }

  public Complex dividedBy(Complex other) {
    return times(other.conjugate()).scale(1 / other.absSquared());
  }

  public Complex scale(double factor) {
    return new Complex(re * factor, im * factor);
  }

  public Complex negate() {
    return new Complex(-re, -im);
  }

  public Complex conjugate() {
    return new Complex(re, -im);
  }

  public Complex inverse() {
    return ONE.dividedBy(this);
  }

  public double abs() {
    return Math.sqrt(absSquared());
  }

  public double absSquared() {
    return re * re + im * im;
  }

  public double radians() {
    return Math.atan2(im, re);
  }

  public double degrees() {
    return Math.toDegrees(radians());
  }

  /** The root with a real part that is not negative. */
  public Complex sqrt() {
    return polar(Math.sqrt(abs()), radians() / 2);
  }

  public Complex exp() {
    return polar(Math.exp(re), im);
  }

  public Complex log() {
    return new Complex(Math.log(abs()), radians());
  }

  public Complex cosh() {
    return new Complex(Math.cosh(re) * Math.cos(im), Math.sinh(re) * Math.sin(im));
  }

  public Complex sinh() {
    return new Complex(Math.sinh(re) * Math.cos(im), Math.cosh(re) * Math.sin(im));
  }

  public boolean isFinite() {
    return Double.isFinite(re) && Double.isFinite(im);
  }
}
