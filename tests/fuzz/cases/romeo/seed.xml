<?xml version="1.0" encoding="UTF-8" ?>
<romeo version="3">
<TPN name="kiln.xml">
<place id="1" identifier="cold" label="cold" initialMarking="2" eft="0" lft="inf">
<graphics><position x="30.5" y="40"/></graphics><scheduling gamma="1" omega="0"/></place>
<place id="2" label="hot" initialMarking="0"/>
<transition id="1" label="heat" eft="1" lft="infini" priority="2" guard="n &lt; 3"><update><![CDATA[n = n + 1;]]></update></transition>
<transition id="2" label="cool" eft="0" lft="inf"/>
<arc place="1" transition="1" type="PlaceTransition" weight="2"><nail xnail="50" ynail="60"/></arc>
<arc place="2" transition="1" type="TransitionPlace" weight="1"/>
<arc place="2" transition="1" type="logicalInhibitor" weight="3" inhibitingCondition=""/>
<arc place="2" transition="2" type="read" weight="1"/>
<arc place="2" transition="2" type="flush" weight="1"/>
<arc place="1" transition="2" type="timedInhibitor" weight="1"/>
<nbTokenColor>1</nbTokenColor>
<declaration><![CDATA[initially { int n = 0; } // hot]]></declaration>
<project nbinput="0"/><synchronization listSynch=""/><preferences/>
</TPN>
</romeo>
