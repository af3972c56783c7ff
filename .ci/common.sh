# What check-releases and check-api share. It moves to the root, and makes the scratch folder $work.
set -euo pipefail
cd "$(dirname "$0")/.."
work=$(mktemp -d)
trap 'rm -rf "$work"' EXIT

fail() {
  echo "$*" >&2
  exit 1
}

# Prints the version that the checkout in a folder builds.
revision() { sed -n 's|.*<revision>\(.*\)</revision>.*|\1|p' "$1/pom.xml"; }

# Copies each GROUP:ARTIFACT:VERSION[:CLASSIFIER] to $work/jars, in one run of Maven.
fetch() {
  local coordinates group artifact version classifier items=
  for coordinates in "$@"; do
    IFS=: read -r group artifact version classifier <<<"$coordinates"
    items+="<item><groupId>$group</groupId><artifactId>$artifact</artifactId>"
    items+="<version>$version</version>${classifier:+<classifier>$classifier</classifier>}</item>"
  done
  cat >"$work/pom.xml" <<END
<project xmlns="http://maven.apache.org/POM/4.0.0">
  <modelVersion>4.0.0</modelVersion>
  <groupId>org.lucenemetric</groupId>
  <artifactId>fetch</artifactId>
  <version>1</version>
  <build><plugins><plugin>
    <artifactId>maven-dependency-plugin</artifactId>
    <version>3.8.1</version>
    <configuration>
      <outputDirectory>jars</outputDirectory>
      <artifactItems>$items</artifactItems>
    </configuration>
  </plugin></plugins></build>
</project>
END
  mvn -q -B -f "$work/pom.xml" dependency:copy
}
