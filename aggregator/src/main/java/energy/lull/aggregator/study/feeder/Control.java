package energy.lull.aggregator.study.feeder;

/** The paper's three cases. */
enum Control {
  NONE("uncontrolled", "No control"),
  OVERLOAD("overloadOnly", "Overload only"),
  OVERLOAD_AND_VOLTAGE("controlled", "Overload and voltage");

  final String key;
  final String label;

  Control(String key, String label) {
    this.key = key;
    this.label = label;
  }
}
