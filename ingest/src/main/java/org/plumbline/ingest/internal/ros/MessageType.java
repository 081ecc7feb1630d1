package org.plumbline.ingest.internal.ros;

import java.util.Optional;
import org.plumbline.ingest.internal.read.Role;

/** The message types that are of use. */
enum MessageType {
    POINT_CLOUD,
    LIVOX,
    VELODYNE_PACKETS,
    HESAI_PACKETS,
    HESAI_FRAME,
    OUSTER_PACKET,
    OUSTER_METADATA,
    IMU,
    FIX,
    NOVATEL_POSITION,
    NOVATEL_GNSS_POSITION,
    NOVATEL_POSE,
    NOVATEL_EXTENDED_POSE,
    IMAGE,
    COMPRESSED_IMAGE,
    CAMERA_INFO,
    STATIC_FRAMES,
    OTHER;

    /** From a name in the style of either ROS: {@code sensor_msgs/Imu} or {@code sensor_msgs/msg/Imu}. */
    static MessageType of(String topic, String type) {
        String name = type.substring(type.lastIndexOf('/') + 1);
        return switch (type.replace("/msg/", "/")) {
            case "sensor_msgs/PointCloud2" -> POINT_CLOUD;
            case "sensor_msgs/Imu" -> IMU;
            case "sensor_msgs/NavSatFix" -> FIX;
            case "sensor_msgs/Image" -> IMAGE;
            case "sensor_msgs/CompressedImage" -> COMPRESSED_IMAGE;
            case "sensor_msgs/CameraInfo" -> CAMERA_INFO;
            case "velodyne_msgs/VelodyneScan" -> VELODYNE_PACKETS;
            case "pandar_msgs/PandarScan", "hesai_lidar/PandarScan" -> HESAI_PACKETS;
            case "hesai_ros_driver/UdpFrame" -> HESAI_FRAME;
            case "ouster_ros/PacketMsg", "ouster_sensor_msgs/PacketMsg", "ouster_msgs/PacketMsg" -> OUSTER_PACKET;
            case "std_msgs/String" -> topic.endsWith("metadata") ? OUSTER_METADATA : OTHER;
            case "novatel_oem7_msgs/BESTPOS" -> NOVATEL_POSITION;
            case "novatel_oem7_msgs/BESTGNSSPOS" -> NOVATEL_GNSS_POSITION;
            case "novatel_oem7_msgs/INSPVA" -> NOVATEL_POSE;
            case "novatel_oem7_msgs/INSPVAX" -> NOVATEL_EXTENDED_POSE;
            case "tf2_msgs/TFMessage", "tf/tfMessage" -> topic.endsWith("tf_static") ? STATIC_FRAMES : OTHER;
            default -> type.startsWith("livox") && name.equals("CustomMsg") ? LIVOX : OTHER;
        };
    }

    boolean isCloud() {
        return this == POINT_CLOUD || this == LIVOX;
    }

    /** Raw packets yield to clouds, which hold the same measurements in a better form. */
    boolean isPackets() {
        return this == VELODYNE_PACKETS || this == HESAI_PACKETS || this == HESAI_FRAME || this == OUSTER_PACKET;
    }

    boolean holdsScans() {
        return isCloud() || isPackets();
    }

    Optional<Role> role() {
        return Optional.ofNullable(
                switch (this) {
                    case NOVATEL_GNSS_POSITION -> Role.GNSS_FIXES;
                    case NOVATEL_POSITION -> Role.BEST_FIXES;
                    case NOVATEL_POSE -> Role.PLAIN_POSES;
                    case NOVATEL_EXTENDED_POSE -> Role.POSES_WITH_SIGMAS;
                    default -> null;
                });
    }

    boolean holdsPictures() {
        return this == IMAGE || this == COMPRESSED_IMAGE;
    }

    boolean holdsFixes() {
        return this == FIX || this == NOVATEL_POSITION || this == NOVATEL_GNSS_POSITION;
    }
}
