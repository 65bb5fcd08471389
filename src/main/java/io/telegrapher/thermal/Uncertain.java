package io.telegrapher.thermal;

/** A number and its standard deviation. */
public record Uncertain(double value, double sd) {}
