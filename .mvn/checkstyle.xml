<?xml version="1.0"?>
<!DOCTYPE module PUBLIC "-//Checkstyle//DTD Checkstyle Configuration 1.3//EN" "https://checkstyle.org/dtds/configuration_1_3.dtd">
<!-- Layout is the formatter's business and bugs are Error Prone's: this holds the project's own rules. -->
<module name="Checker">
  <module name="FileLength">
    <property name="max" value="500"/>
  </module>
  <!-- The baselines are written as most people would write them. -->
  <module name="SuppressionSingleFilter">
    <property name="id" value="portableMath"/>
    <property name="files" value="[/\\]io[/\\]tailgrid[/\\]bench[/\\]"/>
  </module>
  <module name="SuppressWarningsFilter"/>
  <module name="TreeWalker">
    <module name="SuppressWarningsHolder"/>
    <module name="AvoidStarImport"/>
    <module name="UnusedImports"/>
    <module name="UnusedLocalVariable"/>
    <module name="NeedBraces"/>
    <module name="EmptyCatchBlock"/>
    <module name="EqualsHashCode"/>
    <module name="FallThrough"/>
    <module name="FinalClass"/>
    <module name="HideUtilityClassConstructor"/>
    <module name="ModifierOrder"/>
    <module name="OneTopLevelClass"/>
    <module name="SimplifyBooleanExpression"/>
    <module name="StringLiteralEquality"/>
    <module name="TypeName"/>
    <module name="MethodName"/>
    <module name="MemberName"/>
    <module name="ConstantName"/>
    <module name="MethodLength">
      <property name="max" value="70"/>
    </module>
    <module name="MissingJavadocType"/>
    <module name="RegexpSinglelineJava">
      <property name="id" value="portableMath"/>
      <property name="format" value="\bMath\.(exp|expm1|log|log10|log1p|pow|sin|cos|tan|hypot|cbrt)\("/>
      <property name="ignoreComments" value="true"/>
      <property name="message" value="Use StrictMath or a kernel: this function's last bit depends on the JVM and the CPU."/>
    </module>
    <module name="RegexpSinglelineJava">
      <property name="format" value="\.formatted\("/>
      <property name="ignoreComments" value="true"/>
      <property name="message" value="Use String.format with Locale.ROOT: digits must not follow the machine's locale."/>
    </module>
  </module>
</module>
