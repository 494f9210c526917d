<#-- The template of THIRD-PARTY.txt. Each entry of dependencyMap is a library and its licences. -->
The third-party libraries in lib/, each with the licences that it declares.

The OR-Tools platform jars (ortools-linux-*, ortools-darwin-* and ortools-win32-*) bundle further
native libraries, which have licences of their own that this list cannot show. Among them are SCIP,
HiGHS, COIN-OR's Cbc, Cgl, Clp, CoinUtils and Osi, Abseil, Protocol Buffers, RE2, zlib and bzip2.
Other jars may bundle code too; see the notices inside each.

<#list dependencyMap as entry>
<#assign library = entry.getKey()/>
${library.groupId}:${library.artifactId}:${library.version}
<#list entry.getValue() as licence>
  Licence: ${licence}
</#list>
<#if library.url??>
  Home: ${library.url}
</#if>

</#list>
