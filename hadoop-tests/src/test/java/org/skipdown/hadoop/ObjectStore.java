package org.skipdown.hadoop;

import java.io.IOException;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.net.URI;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import software.amazon.awssdk.auth.credentials.AwsBasicCredentials;
import software.amazon.awssdk.core.exception.SdkException;
import software.amazon.awssdk.core.sync.RequestBody;
import software.amazon.awssdk.http.apache.ApacheHttpClient;
import software.amazon.awssdk.regions.Region;
import software.amazon.awssdk.services.s3.S3Client;
import software.amazon.awssdk.services.s3.model.S3Object;

/**
 * SeaweedFS's S3 server on 127.0.0.1. Its telemetry is off. The clients get their keys, region and
 * endpoint outright, since by default they would look for them on the network.
 */
final class ObjectStore implements AutoCloseable {
  static final String BUCKET = "study";

  private static final String KEY = "dummy";
  private static final String REGION = "us-east-1";
  private static final Duration PATIENCE = Duration.ofMinutes(3);

  private final Path folder;
  private final Job server;
  private final String endpoint;
  private final S3Client client;

  ObjectStore(String weed, Path folder) throws IOException, InterruptedException {
    this.folder = folder;
    Installation.layOutIn(folder);
    Files.createDirectory(folder.resolve("objects"));
    Files.writeString(
        folder.resolve("s3.json"),
        """
        {"identities": [{"name": "dummy", "actions": ["Admin"],
          "credentials": [{"accessKey": "dummy", "secretKey": "dummy"}]}]}
        """);
    List<String> command =
        new ArrayList<>(
            List.of(
                weed,
                "-logtostderr",
                "server",
                "-s3",
                "-dir=objects",
                "-ip=127.0.0.1",
                "-ip.bind=127.0.0.1",
                "-master.telemetry=false",
                "-s3.port.iceberg=0",
                "-s3.config=s3.json",
                "-filer.localSocket=filer.sock",
                "-s3.localSocket=s3.sock",
                "-master.volumeSizeLimitMB=64",
                "-volume.max=32"));
    Iterator<Integer> ports = freePorts(8).iterator();
    int port = 0;
    for (String part : List.of("master", "volume", "filer", "s3")) {
      port = ports.next();
      command.addAll(
          List.of("-" + part + ".port=" + port, "-" + part + ".port.grpc=" + ports.next()));
    }
    endpoint = "http://127.0.0.1:" + port;
    client =
        S3Client.builder()
            .httpClientBuilder(ApacheHttpClient.builder())
            .endpointOverride(URI.create(endpoint))
            .forcePathStyle(true)
            .region(Region.of(REGION))
            .credentialsProvider(() -> AwsBasicCredentials.create(KEY, KEY))
            .build();
    server = Job.start(folder, Map.of(), command.stream());
    awaitBucket();
  }

  private static List<Integer> freePorts(int count) throws IOException {
    List<ServerSocket> sockets = new ArrayList<>();
    while (sockets.size() < count) {
      sockets.add(new ServerSocket(0, 1, InetAddress.getLoopbackAddress()));
    }
    List<Integer> ports = sockets.stream().map(ServerSocket::getLocalPort).toList();
    for (ServerSocket socket : sockets) {
      socket.close();
    }
    return ports;
  }

  private void awaitBucket() throws IOException, InterruptedException {
    for (Instant deadline = Instant.now().plus(PATIENCE); ; Thread.sleep(200)) {
      try {
        client.createBucket(request -> request.bucket(BUCKET));
        return;
      } catch (SdkException e) {
        if (!server.process().isAlive() || Instant.now().isAfter(deadline)) {
          close();
          throw new IOException(Files.readString(server.log()), e);
        }
      }
    }
  }

  void write(String key, String text) {
    client.putObject(request -> request.bucket(BUCKET).key(key), RequestBody.fromString(text));
  }

  String read(String key) {
    return client.getObjectAsBytes(request -> request.bucket(BUCKET).key(key)).asUtf8String();
  }

  List<String> keys(String prefix) {
    return client
        .listObjectsV2Paginator(request -> request.bucket(BUCKET).prefix(prefix))
        .contents()
        .stream()
        .map(S3Object::key)
        .toList();
  }

  Job launch(String... arguments) throws IOException {
    String options =
        Stream.of(
                "aws.credentials.provider=org.apache.hadoop.fs.s3a.SimpleAWSCredentialsProvider",
                "access.key=" + KEY,
                "secret.key=" + KEY,
                "endpoint=" + endpoint,
                "endpoint.region=" + REGION,
                "path.style.access=true",
                "input.stream.type=classic",
                "buffer.dir=" + folder.resolve("buffer"))
            .map("-Dspark.hadoop.fs.s3a."::concat)
            .collect(Collectors.joining(" "));
    return Job.start(
        folder,
        Map.of(
            "JAVA_HOME",
            System.getProperty("java.home"),
            "AWS_EC2_METADATA_DISABLED",
            "true",
            "SKIPDOWN_CACHE",
            "off",
            "SKIPDOWN_JARS",
            Installation.ownJars(
                    ".*(hadoop-aws|/software/amazon/|reactive-streams|httpcomponents).*")
                .collect(Collectors.joining(":")),
            "SKIPDOWN_JAVA_OPTS",
            "-XX:TieredStopAtLevel=1 " + options),
        Stream.concat(Stream.of("bash", folder + "/home/scripts/skipdown"), Stream.of(arguments)));
  }

  @Override
  public void close() {
    client.close();
    server.process().destroyForcibly().onExit().join();
  }
}
