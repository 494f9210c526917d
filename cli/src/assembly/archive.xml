<assembly xmlns="http://maven.apache.org/ASSEMBLY/2.2.0">
  <id>archive</id>
  <formats>
    <!-- ArchiveGzip turns this one into the .tar.gz. -->
    <format>tar</format>
    <format>zip</format>
  </formats>
  <includeBaseDirectory>true</includeBaseDirectory>
  <files>
    <file>
      <source>${project.build.directory}/licences/THIRD-PARTY.txt</source>
    </file>
  </files>
  <componentDescriptors>
    <componentDescriptor>contents.xml</componentDescriptor>
  </componentDescriptors>
</assembly>
