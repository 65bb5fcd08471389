# How historians and concentrators name their signals, one table each. The first row that matches a
# whole heading, in any letter case and without openHistorian's [number] before it, says what it is.
# docs/inputs.md gives each table's source.
#
# needs     the table applies only to a file in which some heading matches this
# signals   a pattern, and what it means as far as its groups do not say: v1_mag, stat, none ...
#           groups: terminal; short, the part of it that a study may use alone; quantity, phase and
#           part; label, a phasor's own name; input and set, which of a device's inputs it is
# words     the usual words for those that the groups hold
# terminal  the column, or the start of the folder's name, that says whose rows these are
# files     the part of a file's name that says so, where the headings do not

openPDC, numbered phasors:
  needs: '.*-P[MA]\d+:.*'
  signals:
    '(?<terminal>(?:[^_]+_)?(?<short>.+))-P(?<part>[MA])(?<input>\d+):.*?(?<phase>[ABC]PH|[PNZ]SQ|Phase[ABC]_|(?:Pos|Neg|Zero)Seq_)?(?<quantity>Voltage|Current|V|I)(?:H|PH[MA]|Magnitude|Angle)?': ''
    '(?<terminal>.+):[A-Z]{0,4}_?S': stat
  words: {aph: a, bph: b, cph: c, psq: pos, phasea_: a, phaseb_: b, phasec_: c, posseq_: pos}

openPDC, labelled phasors:
  signals:
    '(?<terminal>(?:[^_]+_)?(?<short>.+))-(?<label>.*)_(?<quantity>[VI])(?<phase>[ABC012])(?:_\d+)?:(?<part>MAG|ANG)': ''
    '(?<terminal>[^:]+):(?<quantity>[VI])(?<phase>[ABC012])_(?<label>.+)\.(?<part>MAG|ANG)': ''
    '(?<terminal>.+):(?:FLAG|(?:\w+_)?StatusFlags)': stat

COMTRADE:
  signals:
    '(?<terminal>[^:]+):(?<label>.*) (?<quantity>[vi])(?<phase>[abc1])_(?<part>mag|ang|re|im)': ''

SEL:
  signals:
    '(?:(?<terminal>.+)[_: .-])?(?<quantity>[VI])(?<phase>[ABC012])(?<input>[A-Z]?)PM[_: .-]*(?<part>Magnitude|Angle|Mag|Ang|M|A|Real|Imaginary|Re|Im)': ''
  files: '\d{6},\d{6,},[^,]*,(?<terminal>[^,]+,[^,]+),.*'

PhasorPoint:
  needs: ts
  signals:
    '(?<terminal>(?<quantity>[vi])_(?<short>.+)_\d+)[. ](?<phase>[pnzabc])(?<part>[ma])': ''
    '(?:(?<terminal>pmu_\d+_\d+)[._])?(?<quantity>[vi])_(?:(?<input>.+)_)?[vi](?<phase>[abc012])_?(?<set>\d|[a-z]?pm)?_(?<part>[ma])': ''
    '(?:(?<terminal>pmu_\d+_\d+)[._])?(?<quantity>[vi])_(?<input>.+?)(?:_(?<phase>[abc]))?_(?<part>[ma])': ''
  files: '(?<terminal>pmu_\d+)_\d+.*'

# Only the file's name says whether these are voltages or currents; alone, cm would be a current.
PhasorPoint, a bus or a circuit:
  needs: 'pm|aa'
  signals:
    '[pnzabc][ma]': none

PhasorPoint, quality:
  needs: 'ts|(.*[._: ])?(locked|resampled)'
  signals:
    '(?:(?<terminal>.+)[._: ])?(?<quantity>locked|error|resampled)': ''

BTrDB:
  signals:
    '.*\((?:Min|Max|Count|Std ?dev)\)': none
    '(?<terminal>(?:.*/)?(?<short>[^/]+))/(?<quantity>[LC])(?<phase>[123])(?<part>MAG|ANG)(?:, ver\. \d+)?': ''

FOA 1861:
  needs: '[vi]p_m'
  terminal: id

Any system:
  signals:
    '(?:(?<terminal>.+)[_: .-])?stat(?:us)?[ _]?(?:word|flags?|code|bits)': stat
    '(?:pmu|data|frame)[ _]?stat(?:us)?': stat
    '(?:(?<terminal>.+?)[_: .-])??(?:data[ _]?)?quality': grade
