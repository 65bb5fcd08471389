package io.telegrapher.line.geometry;

/** Common ACSR conductors by their code words, with makers' nominal figures at 20 C. */
public enum NamedWire {
  PARTRIDGE(16.31, 6.00, 0.2090),
  LINNET(18.29, 6.74, 0.1660),
  HAWK(21.79, 8.02, 0.1171),
  DOVE(23.55, 8.67, 0.1001),
  GROSBEAK(25.16, 9.27, 0.0876),
  DRAKE(28.14, 10.36, 0.0702),
  RAIL(29.59, 7.40, 0.0591),
  CARDINAL(30.38, 10.13, 0.0587),
  CURLEW(31.62, 10.54, 0.0541),
  BLUEJAY(31.96, 7.99, 0.0509),
  BITTERN(34.16, 8.54, 0.0443),
  LAPWING(38.20, 9.55, 0.0354),
  BLUEBIRD(44.75, 12.21, 0.0263);

  private final double diameterMm;
  private final double coreDiameterMm;
  private final double dcOhmPerKm;

  NamedWire(double diameterMm, double coreDiameterMm, double dcOhmPerKm) {
    this.diameterMm = diameterMm;
    this.coreDiameterMm = coreDiameterMm;
    this.dcOhmPerKm = dcOhmPerKm;
  }

  public Wire wire() {
    return new Wire(diameterMm / 2000, coreDiameterMm / 2000, dcOhmPerKm, 1);
  }
}
