<?xml version="1.0" encoding="UTF-8" standalone="no"?>
<launchConfiguration type="org.lamport.tla.toolbox.tool.tlc.modelCheck">
<stringAttribute key="specName" value="Bridge"/>
<intAttribute key="modelBehaviorSpecType" value="2"/>
<stringAttribute key="modelBehaviorInit" value="Init"/>
<stringAttribute key="modelBehaviorNext" value="Next"/>
<booleanAttribute key="modelCorrectnessCheckDeadlock" value="false"/>
<listAttribute key="modelCorrectnessInvariants">
<listEntry value="1/\ SomeoneIsLeft&#10;/\ clock &lt;= Limit"/>
<listEntry value="0FALSE"/>
</listAttribute>
<listAttribute key="modelParameterConstants">
<listEntry value="Deadline;;Limit - 1;0;0"/>
</listAttribute>
<listAttribute key="modelParameterDefinitions">
<listEntry value="Walkers;;{a, b, c};1;1"/>
<listEntry value="Pace;party:;2;0;0"/>
</listAttribute>
<stringAttribute key="modelParameterModelValues" value="{spare}"/>
<stringAttribute key="modelParameterNewDefinitions" value="Limit == 6"/>
<stringAttribute key="modelParameterContraint" value="clock &lt; 9"/>
</launchConfiguration>
